@NullMarked
package org.kalends.contracts.alerts;

import org.jspecify.annotations.NullMarked;
