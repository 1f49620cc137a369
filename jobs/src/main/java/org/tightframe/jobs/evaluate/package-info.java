/** The main job: candidates in, results and rejections out. Internal: it may change in any release. */
@NullMarked
package org.tightframe.jobs.evaluate;

import org.jspecify.annotations.NullMarked;
