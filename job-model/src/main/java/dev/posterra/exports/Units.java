package dev.posterra.exports;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.grid.Axis;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.List;

/** Units as UDUNITS spells them, which is what the CF conventions ask for. Empty where there is none, or none is known. */
final class Units {
    private static final List<String> OBSERVED = List.of("time", "velocity", "apparentResistivity");

    private Units() {}

    static String of(String ours) {
        return ours.replace("Ω", "ohm").replace('·', ' ').replace("³", "3").replace("°", "degree");
    }

    static String of(Axis axis) {
        return switch (axis.name()) {
            case "lat" -> "degrees_north";
            case "lon" -> "degrees_east";
            default -> of(axis.unit());
        };
    }

    static String ofColumn(String column, Table data, String lengthUnit) {
        if (column.equals(Layout.SIGMA) || PosteriorFile.PREDICTED.contains(column)) {
            return OBSERVED.stream()
                    .filter(data::has)
                    .findFirst()
                    .map(observed -> ofColumn(observed, data, lengthUnit))
                    .orElse("");
        }
        return switch (column) {
            case "time", "period" -> "s";
            case "velocity" -> lengthUnit + "/s";
            case "apparentResistivity" -> "ohm m";
            case "sourceLat", "receiverLat" -> "degrees_north";
            case "sourceLon", "receiverLon" -> "degrees_east";
            default -> column.matches("(source|receiver)[XYZ]|electrode[ABMN]|ab2|mn2") ? lengthUnit : "";
        };
    }
}
