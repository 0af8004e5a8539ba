/** Who may open which account, decided from the local copy of the directory. */
@NullMarked
package org.kalends.event.account;

import org.jspecify.annotations.NullMarked;
