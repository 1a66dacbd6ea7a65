/** Gaussian variational inference: mean-field ADVI, full-rank ADVI and PSVI. */
@NullMarked
package dev.posterra.gaussian;

import org.jspecify.annotations.NullMarked;
