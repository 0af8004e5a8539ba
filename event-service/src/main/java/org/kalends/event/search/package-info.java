/** Text search: how words are folded, matched and indexed. */
@NullMarked
package org.kalends.event.search;

import org.jspecify.annotations.NullMarked;
