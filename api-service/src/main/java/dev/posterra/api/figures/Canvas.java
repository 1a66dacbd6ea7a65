package dev.posterra.api.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture with a title, and the few things that figures draw on it. */
final class Canvas {
    static final double START = 0;
    static final double MIDDLE = 0.5;
    static final double END = 1;
    /** The room that the title and caption take. */
    static final int HEADING = 78;

    static final double TEXT_SIZE = 15;

    private static final Color INK = new Color(0x222222);
    private static final double MARGIN = 24;

    private final BufferedImage image;
    private final Graphics2D graphics;

    Canvas(int width, int height, String title, String caption) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        block(new Rectangle2D.Double(0, 0, width, height), Color.WHITE);
        heading(title, 32, 20);
        heading(caption, 56, 14);
    }

    private void heading(String text, double baseline, double size) {
        String shown = text;
        while (Lettering.outline(shown, size).getBounds2D().getWidth() > image.getWidth() - 2 * MARGIN) {
            shown = shown.substring(0, shown.offsetByCodePoints(shown.length(), -2)) + "…";
        }
        fill(
                AffineTransform.getTranslateInstance(MARGIN, baseline)
                        .createTransformedShape(Lettering.outline(shown, size)),
                INK);
    }

    /** Centred on y. {@code anchor} is the share of its length that lies before x. */
    void text(String text, double x, double y, double anchor) {
        place(text, AffineTransform.getTranslateInstance(x, y), anchor);
    }

    /** Reading upwards, centred on the point. */
    void uprightText(String text, double x, double y) {
        AffineTransform turned = AffineTransform.getTranslateInstance(x, y);
        turned.quadrantRotate(-1);
        place(text, turned, MIDDLE);
    }

    private void place(String text, AffineTransform at, double anchor) {
        Shape outline = Lettering.outline(text, TEXT_SIZE);
        at.translate(-anchor * outline.getBounds2D().getMaxX(), 0.36 * TEXT_SIZE);
        fill(at.createTransformedShape(outline), INK);
    }

    /** With hard edges, so that neighbouring blocks leave no seam. */
    void block(Shape shape, Color colour) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        graphics.setColor(colour);
        graphics.fill(shape);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    void stroke(Shape shape) {
        stroke(shape, INK, new BasicStroke(1));
    }

    void stroke(Shape shape, Color colour, BasicStroke pen) {
        graphics.setColor(colour);
        graphics.setStroke(pen);
        graphics.draw(shape);
    }

    byte[] png() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
