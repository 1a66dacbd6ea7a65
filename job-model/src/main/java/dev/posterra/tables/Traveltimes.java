package dev.posterra.tables;

import dev.posterra.documents.Text;
import dev.posterra.traveltime.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Makes the positions and times of pairs of stations. */
final class Traveltimes {
    private static final List<String> ENDS = List.of("source", "receiver");

    private Traveltimes() {}

    /** Keeps one kind of position: on the globe, or x with one of y, depth and elevation. */
    static Header settle(Header given) {
        boolean geographic = hasBoth(given, "Lat") && hasBoth(given, "Lon");
        List<String> seconds = Stream.of("Y", "Z", "Elevation")
                .filter(axis -> hasBoth(given, axis))
                .toList();
        List<String> kept = geographic
                ? List.of("Lat", "Lon")
                : Stream.concat(Stream.of("X"), seconds.stream()).toList();
        Header header = given;
        for (String axis : List.of("X", "Y", "Z", "Elevation", "Lat", "Lon")) {
            header = kept.contains(axis) ? header : header.without("source" + axis, "receiver" + axis);
        }
        if (!geographic && seconds.isEmpty()) {
            throw given.refusal("sourceX and receiverX need sourceY and receiverY beside them, or depths (sourceZ) or"
                    + " elevations (sourceElevation). Name them with columns=, or add columns of 0 for a level line.");
        }
        return header;
    }

    private static boolean hasBoth(Header header, String axis) {
        return header.has("source" + axis) && header.has("receiver" + axis);
    }

    static void derive(Sheet sheet) {
        Curves.toVelocityAndPeriod(sheet);
        Curves.nameWaves(sheet);
        if (sheet.has("period")
                && Arrays.stream(sheet.numbers("period")).anyMatch(period -> period != sheet.numbers("period")[0])
                && !(sheet.has("wave") && sheet.has("kind"))) {
            sheet.intake.warn(
                    "There are several periods. Give wave= and kind= for a surface-wave problem, or choose one with period=.");
        }
        if (sheet.has("sourceLat")) {
            for (String end : ENDS) {
                sheet.checked(
                        end + "Lat",
                        latitude -> Math.abs(latitude) <= 90,
                        "from -90 to 90. If latitude and longitude are swapped, name them in order with columns=");
                sheet.checked(end + "Lon", longitude -> Math.abs(longitude) <= 360, "from -360 to 360");
            }
        } else {
            chooseSecondAxis(sheet);
        }
        if (sheet.has("velocity")) {
            toTimes(sheet);
        }
        if (sheet.has("time")) {
            double[] times = sheet.numbers("time");
            sheet.warnOfRows(
                    row -> times[row] < 0 || times[row] > 1e20,
                    "The time is negative or huge",
                    row -> "",
                    "If that marks a missing pick, remove the row.");
        }
    }

    /** Of y and the vertical, the one that varies. If both do, the stations are on a map. */
    private static void chooseSecondAxis(Sheet sheet) {
        List<String> axes = Stream.of("Y", "Z", "Elevation")
                .filter(axis -> sheet.has("source" + axis))
                .toList();
        List<String> varying = axes.stream()
                .filter(axis -> ENDS.stream()
                        .flatMapToDouble(end -> Arrays.stream(sheet.numbers(end + axis)))
                        .anyMatch(value -> value != sheet.numbers("source" + axis)[0]))
                .toList();
        String chosen = varying.isEmpty() ? axes.get(0) : varying.get(0);
        if (varying.size() > 1) {
            sheet.intake.warn("The stations differ in " + String.join(" and ", varying) + ", and only X and " + chosen
                    + " are used. For another plane, skip columns with columns=.");
        }
        for (String end : ENDS) {
            double[] values = sheet.take(end + chosen);
            sheet.put(end + "Y", row -> chosen.equals("Elevation") ? 0 - values[row] : values[row]);
        }
        if (!chosen.equals("Y")) {
            sheet.intake.warn(
                    chosen.equals("Z")
                            ? "y is the file's z, taken as depth, positive down. If it is elevation, name it"
                                    + " sourceElevation and receiverElevation with columns=."
                            : "y is minus the elevation, since depth is positive down.");
        }
    }

    /** t = d/v along the solver's own shortest path, so σ(t) = t σ(v)/v. */
    private static void toTimes(Sheet sheet) {
        boolean geographic = sheet.has("sourceLat");
        if (geographic && sheet.lengthUnit == null) {
            throw Intake.refusal(
                    UploadOption.VELOCITY_UNIT,
                    "The velocities have no unit; the first is " + Text.number(sheet.numbers("velocity")[0])
                            + ", on line " + sheet.line(0) + ". Give velocityUnit=m/s or velocityUnit=km/s.");
        }
        Curves.warnOfUnit(sheet);
        Surface surface = geographic
                ? new Surface.Sphere(Surface.Sphere.EARTH_RADIUS_KM * ("m".equals(sheet.lengthUnit) ? 1000 : 1))
                : new Surface.Plane();
        double[][] at = ENDS.stream()
                .flatMap(end -> geographic ? Stream.of(end + "Lat", end + "Lon") : Stream.of(end + "Y", end + "X"))
                .map(sheet::numbers)
                .toArray(double[][]::new);
        double[] velocity = sheet.positive("velocity");
        sheet.put("time", row -> surface.distance(at[0][row], at[1][row], at[2][row], at[3][row]) / velocity[row]);
        if (sheet.has(Layout.SIGMA) && !sheet.relativeSigma) {
            double[] errors = sheet.numbers(Layout.SIGMA);
            Arrays.setAll(errors, row -> errors[row] / velocity[row]);
            sheet.relativeSigma = true;
        }
        sheet.rename("velocity", "pathVelocity");
        sheet.intake.warn("Each time is the distance" + (geographic ? " on a sphere of radius 6371 km" : "")
                + " over the velocity, which is kept as pathVelocity.");
    }
}
