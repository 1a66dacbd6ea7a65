package dev.posterra.api.posteriors;

import dev.posterra.archive.Npy;
import dev.posterra.documents.Documents;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import tools.jackson.core.JsonGenerator;

/** Streams samples, holding one at a time. */
record SampleWriter(List<Field> allFields, Posterior.Sampler sampler, long offset, int count) {
    private static final int BUFFER_BYTES = 1 << 16;

    long npyLength(Field field) {
        return Npy.doublesHeader(count, field.size()).length + (long) count * field.size() * Double.BYTES;
    }

    void writeNpy(Field field, OutputStream target) throws IOException {
        OutputStream out = new BufferedOutputStream(target, BUFFER_BYTES);
        out.write(Npy.doublesHeader(count, field.size()));
        double[] model = new double[Field.totalSize(allFields)];
        byte[] row = new byte[field.size() * Double.BYTES];
        int start = field.offsetIn(allFields);
        for (int k = 0; k < count; k++) {
            sampler.draw(offset + k, model);
            Npy.littleEndian(row).asDoubleBuffer().put(model, start, field.size());
            out.write(row);
        }
        out.flush();
    }

    /** Each field draws the same samples again, so that none need be kept. */
    void writeJson(List<Field> fields, OutputStream target) {
        double[] model = new double[Field.totalSize(allFields)];
        JsonGenerator json =
                Documents.JSON.createGenerator(target).writeStartObject().writeObjectPropertyStart("fields");
        for (Field field : fields) {
            int start = field.offsetIn(allFields);
            json.writeArrayPropertyStart(field.name());
            for (int k = 0; k < count; k++) {
                sampler.draw(offset + k, model);
                json.writeArray(model, start, field.size());
            }
            json.writeEndArray();
        }
        json.writeEndObject().writeEndObject().close();
    }
}
