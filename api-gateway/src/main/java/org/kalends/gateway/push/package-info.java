@NullMarked
package org.kalends.gateway.push;

import org.jspecify.annotations.NullMarked;
