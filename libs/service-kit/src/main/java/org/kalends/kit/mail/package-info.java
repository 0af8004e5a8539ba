@NullMarked
package org.kalends.kit.mail;

import org.jspecify.annotations.NullMarked;
