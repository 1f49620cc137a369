/** What {@code up --demo} sends: a simulated link and one sweep. Internal: it may change in any release. */
@NullMarked
package org.tightframe.app.demo;

import org.jspecify.annotations.NullMarked;
