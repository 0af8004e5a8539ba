@NullMarked
package org.kalends.alert.mail;

import org.jspecify.annotations.NullMarked;
