/** Between the Avro records and core's types. Internal: it may change in any release. */
@NullMarked
package org.tightframe.connectors.record;

import org.jspecify.annotations.NullMarked;
