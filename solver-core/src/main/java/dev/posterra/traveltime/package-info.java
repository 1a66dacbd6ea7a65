/** First-arrival times between stations, by the eikonal equation on a plane or a sphere. */
@NullMarked
package dev.posterra.traveltime;

import org.jspecify.annotations.NullMarked;
