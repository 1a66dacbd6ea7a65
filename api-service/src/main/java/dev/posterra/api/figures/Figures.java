package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pictures that a posterior offers. */
public final class Figures {
    private Figures() {}

    /** Nothing is computed until it is drawn. */
    public interface Figure {
        byte[] png(String caption);
    }

    public static Map<String, Figure> of(PosteriorFile file) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        figures.put("mean", caption -> MapFigure.draw(file, MapFigure.Quantity.MEAN, caption));
        figures.put("std", caption -> MapFigure.draw(file, MapFigure.Quantity.SPREAD, caption));
        return figures;
    }
}
