package dev.posterra.api.figures;

import dev.posterra.documents.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** A rectangle of a canvas with a scale along each side. */
record Plot(Canvas canvas, Rectangle2D area, Scale across, Scale up) {
    /** The room that ticks and labels need round the area. */
    static final int LEFT = 100;

    static final int BELOW = 66;
    static final int COLOUR_BAR = 140;

    static final int MARGIN = 40;

    private static final double TICK = 5;
    private static final int USUAL_WIDTH = 640;
    private static final int USUAL_HEIGHT = 460;

    /** Framed, on a canvas of its own with so much room to its right. */
    static Plot alone(String title, String caption, Scale across, Scale up, int right) {
        Canvas canvas = new Canvas(LEFT + USUAL_WIDTH + right, Canvas.HEADING + USUAL_HEIGHT + BELOW, title, caption);
        Rectangle2D area = new Rectangle2D.Double(LEFT, Canvas.HEADING, USUAL_WIDTH, USUAL_HEIGHT);
        Plot plot = new Plot(canvas, area, across.padded(), up.padded());
        plot.frame();
        return plot;
    }

    double x(double value) {
        return area.getX() + area.getWidth() * across.share(value);
    }

    double y(double value) {
        return area.getMaxY() - area.getHeight() * up.share(value);
    }

    /** Fills the box between two corners, given as values. */
    void cell(double x1, double y1, double x2, double y2, Color colour) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(x(x1), y(y1), x(x2), y(y2));
        canvas.block(box, colour);
    }

    /** A dot with a range of values above and below it, which is cut off at the frame. */
    void point(double x, double y, double low, double high, Color colour) {
        canvas.stroke(
                new Line2D.Double(x(x), y(Math.max(low, up.from())), x(x), y(Math.min(high, up.to()))),
                colour,
                new BasicStroke(1));
        canvas.fill(new Ellipse2D.Double(x(x) - 3, y(y) - 3, 6, 6), colour);
    }

    void frame() {
        canvas.stroke(area);
        for (double tick : across.ticks(area.getWidth())) {
            canvas.stroke(new Line2D.Double(x(tick), area.getMaxY(), x(tick), area.getMaxY() + TICK));
            canvas.text(tickLabel(tick), x(tick), area.getMaxY() + 17, Canvas.MIDDLE);
        }
        for (double tick : up.ticks(area.getHeight())) {
            canvas.stroke(new Line2D.Double(area.getX() - TICK, y(tick), area.getX(), y(tick)));
            canvas.text(tickLabel(tick), area.getX() - 9, y(tick), Canvas.END);
        }
        canvas.text(across.label(), area.getCenterX(), area.getMaxY() + 44, Canvas.MIDDLE);
        canvas.uprightText(up.label(), area.getX() - LEFT + 18, area.getCenterY());
    }

    /** To the right of the area. */
    void colourBar(Scale values, ColourMap colours) {
        Rectangle2D bar = new Rectangle2D.Double(area.getMaxX() + 20, area.getY(), 18, area.getHeight());
        for (int row = 0; row < bar.getHeight(); row++) {
            canvas.block(
                    new Rectangle2D.Double(bar.getX(), bar.getY() + row, bar.getWidth(), 1),
                    colours.at(1 - row / bar.getHeight()));
        }
        canvas.stroke(bar);
        for (double tick : values.ticks(bar.getHeight())) {
            double y = bar.getMaxY() - bar.getHeight() * values.share(tick);
            canvas.stroke(new Line2D.Double(bar.getMaxX(), y, bar.getMaxX() + TICK, y));
            canvas.text(tickLabel(tick), bar.getMaxX() + 9, y, Canvas.START);
        }
        canvas.uprightText(values.label(), area.getMaxX() + COLOUR_BAR - 20, area.getCenterY());
    }

    private static String tickLabel(double value) {
        return Text.number(value, 10).replace('-', '−');
    }
}
