/** What samples of a posterior show: marginals, correlations, comparisons and the fit to the data. */
@NullMarked
package dev.posterra.query;

import org.jspecify.annotations.NullMarked;
