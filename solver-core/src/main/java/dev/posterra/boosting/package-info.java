/** Boosting variational inference, which grows a mixture of Gaussians one component at a time. */
@NullMarked
package dev.posterra.boosting;

import org.jspecify.annotations.NullMarked;
