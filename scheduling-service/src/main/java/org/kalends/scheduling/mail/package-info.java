@NullMarked
package org.kalends.scheduling.mail;

import org.jspecify.annotations.NullMarked;
