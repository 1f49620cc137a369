/** Avro's single-object encoding of Tightframe's records, across releases. */
@NullMarked
package org.tightframe.schemas;

import org.jspecify.annotations.NullMarked;
