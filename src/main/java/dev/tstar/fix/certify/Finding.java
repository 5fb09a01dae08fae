package dev.tstar.fix.certify;

/**
 * How one step of a certification went.
 *
 * @param remedy empty unless it failed
 */
public record Finding(String step, Verdict verdict, String detail, String remedy) {
    /** A step is skipped if the dialect leaves it out, or if an earlier one failed. */
    public enum Verdict {
        PASSED,
        FAILED,
        SKIPPED
    }

    static Finding passed(String step, String detail) {
        return new Finding(step, Verdict.PASSED, detail, "");
    }

    static Finding failed(String step, String detail, String remedy) {
        return new Finding(step, Verdict.FAILED, detail, remedy);
    }

    static Finding skipped(String step, String reason) {
        return new Finding(step, Verdict.SKIPPED, reason, "");
    }
}
