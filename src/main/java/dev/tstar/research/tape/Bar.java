package dev.tstar.research.tape;

/**
 * The trading of one stretch of time.
 *
 * @param value price times volume
 */
public record Bar(double volume, double value) {
    public static final Bar EMPTY = new Bar(0, 0);

    public Bar plus(Bar other) {
        return new Bar(volume + other.volume, value + other.value);
    }
}
