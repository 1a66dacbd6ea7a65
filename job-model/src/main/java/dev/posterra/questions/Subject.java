package dev.posterra.questions;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.query.SampleSet;
import dev.posterra.region.Geometry;
import dev.posterra.region.Strata;
import dev.posterra.traveltime.Surface;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A posterior as one request sees it: with its unit of length, and the time by which the work on it must end. */
public final class Subject {
    private final Posterior posterior;
    private final String lengthUnit;
    private final Duration allowed;
    private final long began = System.nanoTime();

    /** The unit of length is m or km. It is empty for a model that has no place in space. */
    public Subject(Posterior posterior, String lengthUnit, Duration allowed) {
        this.posterior = posterior;
        this.lengthUnit = lengthUnit;
        this.allowed = allowed;
    }

    public static Subject of(PosteriorFile file, Duration allowed) {
        return new Subject(file.posterior(), file.problem().path("lengthUnit").asString(""), allowed);
    }

    public Posterior posterior() {
        return posterior;
    }

    public String lengthUnit() {
        return lengthUnit;
    }

    /** The unit of length in metres. */
    double metres() {
        return lengthUnit.equals("m") ? 1 : 1000;
    }

    public Geometry geometry(Field field) {
        return new Geometry(field.grid(), Surface.Sphere.EARTH_RADIUS_KM * 1000 / metres());
    }

    /** The first field that is not a thickness. */
    public Field mainField() {
        List<Field> fields = posterior.fields();
        return fields.get(fields.get(0).name().equals(Layering.THICKNESS) ? 1 : 0);
    }

    /** The field that is named, or else the main one. */
    public Optional<Field> field(Node name) {
        List<String> names = posterior.fields().stream().map(Field::name).toList();
        return name.orDefault(mainField().name())
                .choice(names)
                .map(known -> posterior.fields().get(names.indexOf(known)));
    }

    /** Nothing, unless the field has a value for each layer of a layered model. */
    public Optional<Strata.Layers> layers(Field field) {
        return Strata.Layers.of(posterior.fields(), field);
    }

    /** The same samples, which refuse to go on once the request's time is up. */
    SampleSet timed(SampleSet samples) {
        return samples.watchedBy(done -> {
            if (System.nanoTime() - began > allowed.toNanos()) {
                throw Report.refusal(
                        "/samples",
                        "The " + Text.number(allowed.toMillis() / 1e3) + " s that one request may take ran out at"
                                + " sample " + done + " of " + samples.count()
                                + ". Ask for fewer samples, or have posterra.limits.question raised.");
            }
        });
    }
}
