/** Direct-current resistivity soundings of a layered earth, with any collinear array of four electrodes. */
@NullMarked
package dev.posterra.sounding;

import org.jspecify.annotations.NullMarked;
