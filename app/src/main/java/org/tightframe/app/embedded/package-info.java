/** A real Kafka broker and a real Flink cluster inside this process, on loopback only. */
@NullMarked
package org.tightframe.app.embedded;

import org.jspecify.annotations.NullMarked;
