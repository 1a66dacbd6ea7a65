package dev.posterra.api.posteriors;

import dev.posterra.archive.Npy;
import dev.posterra.documents.Documents;
import dev.posterra.posterior.Posterior;
import dev.posterra.region.Selection;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.node.ObjectNode;

/**
 * Streams samples, holding one at a time.
 *
 * @param source gives a sampler that writes at least the places that it is asked for
 */
record SampleWriter(int modelSize, Function<int[], Posterior.Sampler> source, long offset, int count) {
    static final int BUFFER_BYTES = 1 << 16;

    long npyLength(Selection selection) {
        return Npy.doublesHeader(count, selection.size()).length + (long) count * selection.size() * Double.BYTES;
    }

    void writeNpy(Selection selection, OutputStream target) throws IOException {
        OutputStream out = new BufferedOutputStream(target, BUFFER_BYTES);
        out.write(Npy.doublesHeader(count, selection.size()));
        byte[] row = new byte[selection.size() * Double.BYTES];
        IntFunction<double[]> samples = samples(selection);
        for (int k = 0; k < count; k++) {
            Npy.littleEndian(row).asDoubleBuffer().put(samples.apply(k));
            out.write(row);
        }
        out.flush();
    }

    /** The members of {@code opening} come first. Each field draws the same samples again, so that none need be kept. */
    void writeJson(ObjectNode opening, List<Selection> selections, OutputStream target) {
        JsonGenerator json = Documents.JSON.createGenerator(target).writeStartObject();
        opening.forEachEntry(json::writePOJOProperty);
        json.writeObjectPropertyStart("fields");
        for (Selection selection : selections) {
            json.writeArrayPropertyStart(selection.field().name());
            IntFunction<double[]> samples = samples(selection);
            for (int k = 0; k < count; k++) {
                json.writeArray(samples.apply(k), 0, selection.size());
            }
            json.writeEndArray();
        }
        json.writeEndObject().writeEndObject().close();
    }

    /** Gives each in the same array. */
    private IntFunction<double[]> samples(Selection selection) {
        Posterior.Sampler sampler = source.apply(selection.places());
        double[] model = new double[modelSize];
        double[] values = new double[selection.size()];
        return k -> {
            sampler.draw(offset + k, model);
            selection.read(model, values);
            return values;
        };
    }
}
