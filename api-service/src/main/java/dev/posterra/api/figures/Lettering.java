package dev.posterra.api.figures;

import static java.util.Objects.requireNonNull;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Text as outlines from a bundled font. Java's own text needs fontconfig and fonts, which servers often lack. */
final class Lettering {
    private static final TrueTypeFont FONT = load();

    private Lettering() {}

    private static TrueTypeFont load() {
        try (InputStream font =
                Lettering.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf")) {
            return new TTFParser().parse(new RandomAccessReadBuffer(requireNonNull(font)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The outline, starting at the origin on its baseline, with y down. */
    static synchronized Shape outline(String text, double size) {
        try {
            Path2D outline = new Path2D.Double();
            double scale = size / FONT.getUnitsPerEm();
            double x = 0;
            for (int codePoint : text.codePoints().toArray()) {
                int glyph = FONT.getUnicodeCmapLookup().getGlyphId(codePoint);
                outline.append(
                        FONT.getGlyph()
                                .getGlyph(glyph)
                                .getPath()
                                .getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)),
                        false);
                x += scale * FONT.getAdvanceWidth(glyph);
            }
            return outline;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
