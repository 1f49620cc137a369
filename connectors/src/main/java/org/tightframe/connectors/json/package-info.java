/** The JSON forms of candidates and of every other record. Internal: it may change in any release. */
@NullMarked
package org.tightframe.connectors.json;

import org.jspecify.annotations.NullMarked;
