package dev.posterra.api.exchange;

import dev.posterra.api.requests.Query;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of file that a posterior can be had as. */
enum ExportFormat {
    NETCDF(".nc", "application/x-netcdf"),
    CSV(".csv", "text/csv;charset=UTF-8"),
    VTK(".vtk", "application/octet-stream"),
    POSTERRA(".posterra", "application/zip");

    final String extension;
    final String mediaType;

    ExportFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** The other parameters depend on it, so a bad one is reported alone. */
    static ExportFormat read(Query query) {
        List<String> names = Stream.of(values())
                .map(format -> format.name().toLowerCase(Locale.ROOT))
                .toList();
        String name = query.text("format").orElse(names.get(0));
        if (!names.contains(name)) {
            throw new InvalidInputException(
                    InvalidInputException.Kind.MALFORMED,
                    List.of(new FieldError(
                            "/format", Text.quote(name) + " is not known. " + Text.suggest(name, names))));
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }
}
