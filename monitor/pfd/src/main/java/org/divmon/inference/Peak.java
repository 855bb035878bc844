package org.divmon.inference;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds the top of a log density on the logit scale, to about its own width. Each search starts
 * where the last one ended, because the neighbouring slices of an integral are alike.
 */
final class Peak {
  private static final double WIDEST = 0.8;
  private static final double NARROWEST = 1e-9;
  private static final double CLOSE_ENOUGH_DROP = 4;

  /** The search keeps within this distance of 0, so that no product of shares underflows. */
  final double reach;

  private double position;
  private double width = WIDEST;

  Peak(double reach) {
    this.reach = reach;
  }

  double position() {
    return position;
  }

  double width() {
    return width;
  }

  /** Moves to the top, and gives the logarithm of the integral as Laplace's method has it. */
  double climb(DoubleUnaryOperator density) {
    Bracket bracket = Bracket.around(density, position, width);
    while (bracket.rises() && Math.abs(bracket.middle.at) < reach) {
      bracket = bracket.uphill(density);
    }
    if (bracket.rises()) {
      position = Math.copySign(reach, bracket.middle.at);
      return bracket.middle.height;
    }
    for (int step = 0;
        bracket.drop() > CLOSE_ENOUGH_DROP && bracket.span() > 4 * NARROWEST;
        step++) {
      bracket = bracket.narrowed(density, step % 3 == 2);
    }
    double bend = bracket.bend();
    double shift = bend > 0 ? bracket.shift() : 0;
    position = Math.max(-reach, Math.min(reach, bracket.middle.at + shift));
    width = Math.max(NARROWEST, Math.min(WIDEST, 1 / Math.sqrt(Math.abs(bend))));
    return bracket.middle.height + bend * shift * shift / 2 + Math.log(width);
  }

  private record Point(double at, double height) {
    static Point of(DoubleUnaryOperator density, double at) {
      return new Point(at, density.applyAsDouble(at));
    }

    double slopeTo(Point other) {
      return (other.height - height) / (other.at - at);
    }
  }

  /** Three points in order, and the parabola through them. */
  private record Bracket(Point left, Point middle, Point right) {
    private static final double LONGEST_STEP = 8;

    static Bracket around(DoubleUnaryOperator density, double at, double step) {
      return new Bracket(
          Point.of(density, at - step), Point.of(density, at), Point.of(density, at + step));
    }

    static Bracket inOrder(Point first, Point second, Point third) {
      return new Bracket(first, second, third);
    }

    boolean rises() {
      return Math.max(left.height, right.height) > middle.height;
    }

    double drop() {
      return middle.height - Math.min(left.height, right.height);
    }

    double span() {
      return right.at - left.at;
    }

    double bend() {
      return 2 * (left.slopeTo(middle) - middle.slopeTo(right)) / span();
    }

    /** From the middle point to the parabola's top. */
    double shift() {
      return left.slopeTo(middle) / bend() - (middle.at - left.at) / 2;
    }

    Bracket uphill(DoubleUnaryOperator density) {
      double jump = bend() > 0 ? Math.min(1, Math.abs(shift())) : 0;
      double step = Math.min(LONGEST_STEP, Math.max(span(), jump));
      return right.height > left.height
          ? inOrder(middle, right, Point.of(density, right.at + step))
          : inOrder(Point.of(density, left.at - step), left, middle);
    }

    /**
     * A narrower bracket. Parabolic steps make little progress where one side falls steeply, so the
     * caller sometimes asks for that side to be halved instead.
     */
    Bracket narrowed(DoubleUnaryOperator density, boolean halve) {
      double steeper = (left.height < right.height ? left.at : right.at) - middle.at;
      double deviation = 1 / Math.sqrt(bend());
      double step = Math.abs(shift()) > deviation ? shift() : Math.copySign(deviation, steeper);
      boolean inside = middle.at + step > left.at && middle.at + step < right.at;
      boolean useful = inside && Math.abs(step) > NARROWEST;
      double longer = middle.at - left.at > right.at - middle.at ? left.at : right.at;
      double half = (Math.abs(steeper) > NARROWEST ? steeper : longer - middle.at) / 2;
      Point probe = Point.of(density, middle.at + (halve || !useful ? half : step));
      if (probe.height > middle.height) {
        return probe.at < middle.at ? inOrder(left, probe, middle) : inOrder(middle, probe, right);
      }
      return probe.at < middle.at ? inOrder(probe, middle, right) : inOrder(left, middle, probe);
    }
  }
}
