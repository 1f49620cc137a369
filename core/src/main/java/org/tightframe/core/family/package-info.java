/** Named families of states, channels and detectors, each a function of a few numbers, and random jitter on a setup. */
@NullMarked
package org.tightframe.core.family;

import org.jspecify.annotations.NullMarked;
