/** What an instance takes from the machine that it runs on: a folder, ports and log files. */
@NullMarked
package org.kalends.standalone.host;

import org.jspecify.annotations.NullMarked;
