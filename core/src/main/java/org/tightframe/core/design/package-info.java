/** Builds setups: optimal ones for given priors, states for a detector, detectors for states, and both for a channel. */
@NullMarked
package org.tightframe.core.design;

import org.jspecify.annotations.NullMarked;
