/** Where the libraries' logs go. */
@NullMarked
package org.tightframe.app.log;

import org.jspecify.annotations.NullMarked;
