package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.external.BlackBoxPhysics;
import dev.posterra.physics.Field;
import dev.posterra.tables.Layout;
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
        Field first = file.posterior().fields().get(0);
        if (first.grid().axes().size() > 1) {
            figures.put("mean", caption -> MapFigure.draw(file, MapFigure.Quantity.MEAN, caption));
            figures.put("std", caption -> MapFigure.draw(file, MapFigure.Quantity.SPREAD, caption));
        } else if (first.name().equals(BlackBoxPhysics.PARAMETERS)) {
            figures.put("parameters", caption -> ParameterFigure.draw(file, caption));
        } else {
            figures.put("profile", caption -> ProfileFigure.draw(file, caption));
        }
        if (file.data().has(PosteriorFile.PREDICTED.get(0))) {
            figures.put(
                    "fit",
                    caption -> file.data().has(Layout.TRACES.observed())
                            ? GatherFigure.draw(file, caption)
                            : FitFigure.draw(file, caption));
        }
        return figures;
    }
}
