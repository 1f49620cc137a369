/** How candidates get from files to answers: in this process, or through Kafka. */
@NullMarked
package org.tightframe.app.flow;

import org.jspecify.annotations.NullMarked;
