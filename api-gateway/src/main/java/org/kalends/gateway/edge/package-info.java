/** What lies between the client and the routes: the web server, proxies and the browser's origin. */
@NullMarked
package org.kalends.gateway.edge;

import org.jspecify.annotations.NullMarked;
