/** Results as people and programs read them: tables, reports, JSON Lines, CSV and progress. */
@NullMarked
package org.tightframe.app.print;

import org.jspecify.annotations.NullMarked;
