package dev.tstar.research.plan;

import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The correlations of a basket's legs, as a matrix in the legs' order. It is always positive semi-definite. */
public final class Correlations {
    /** Lets a singular matrix pass, such as that of two legs with a correlation of 1. */
    private static final double TOLERANCE = 1e-9;

    private Correlations() {}

    /** The same correlation between every two legs. */
    public static double[][] uniform(Value correlation, List<String> symbols) {
        double[][] matrix = new double[symbols.size()][symbols.size()];
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], correlation.number(-1, 1));
            matrix[i][i] = 1;
        }
        return checked(matrix, symbols, correlation.place());
    }

    /** A table with the symbols across its header and down its first column. One triangle is enough. */
    public static double[][] read(Path file, List<String> symbols) {
        Place whole = new Place(file.toString(), 0);
        List<String> folded = symbols.stream().map(Words::fold).toList();
        double[][] matrix = new double[symbols.size()][symbols.size()];
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], Double.NaN);
            matrix[i][i] = 1;
        }
        Faults faults = new Faults();
        CsvReader.forEachRow(
                file, Columns.required(symbols.toArray(String[]::new)).ignoringOthers(), faults, row -> {
                    int i = folded.indexOf(Words.fold(row.label()));
                    for (int j = 0; i >= 0 && j < matrix.length; j++) {
                        Value cell = row.find(symbols.get(j)).orElse(null);
                        if (cell != null) {
                            set(matrix, i, j, cell);
                        }
                    }
                });
        faults.throwIfAny();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Double.isNaN(matrix[i][j])) {
                    throw whole.fault("has no correlation of %s with %s; each row must begin with its symbol"
                            .formatted(symbols.get(j), symbols.get(i)));
                }
            }
        }
        return checked(matrix, symbols, whole);
    }

    private static void set(double[][] matrix, int i, int j, Value cell) {
        double correlation = cell.share().doubleValue();
        if (Math.abs(correlation) > 1 + TOLERANCE) {
            throw cell.fault("must be from -1 to 1");
        } else if (Double.isNaN(matrix[i][j])) {
            matrix[i][j] = correlation;
            matrix[j][i] = correlation;
        } else if (Math.abs(matrix[i][j] - correlation) > TOLERANCE) {
            throw cell.fault(
                    i == j
                            ? "must be 1: it is a leg's correlation with itself"
                            : "differs from the " + matrix[i][j] + " given earlier for the same two legs");
        }
    }

    /** By Cholesky's decomposition, which fails at the first leg that the earlier ones cannot be reconciled with. */
    private static double[][] checked(double[][] matrix, List<String> symbols, Place place) {
        double[][] root = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = matrix[i][j] + (i == j ? TOLERANCE : 0);
                for (int k = 0; k < j; k++) {
                    rest -= root[i][k] * root[j][k];
                }
                if (i == j && rest <= 0) {
                    throw place.fault("the correlations of " + Words.list(symbols.subList(0, i + 1))
                            + " cannot all hold at once: the matrix is not positive semi-definite");
                }
                root[i][j] = i == j ? Math.sqrt(rest) : rest / root[j][j];
            }
        }
        return matrix;
    }
}
