/** The HTTP API and the dashboard's server. Internal: it may change in any release. */
@NullMarked
package org.tightframe.app.http;

import org.jspecify.annotations.NullMarked;
