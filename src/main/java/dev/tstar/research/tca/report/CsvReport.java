package dev.tstar.research.tca.report;

import dev.tstar.research.tca.ParentHistory;
import java.util.function.Consumer;

/** The report's three tables for a spreadsheet. */
public final class CsvReport {
    private CsvReport() {}

    public static ReportWriter parents(Appendable out) {
        return forEachParent(ReportTables.PARENTS.csv(out));
    }

    public static ReportWriter children(Appendable out) {
        Consumer<ReportTables.ChildRow> csv = ReportTables.CHILDREN.csv(out);
        return forEachParent(history -> ReportTables.ChildRow.allOf(history).forEach(csv));
    }

    public static ReportWriter audit(Appendable out) {
        return new ReportWriter() {
            @Override
            public void finish(Summary summary) {
                summary.audit.forEach(ReportTables.AUDIT.csv(out));
            }
        };
    }

    private static ReportWriter forEachParent(Consumer<ParentHistory> rows) {
        return new ReportWriter() {
            @Override
            public void add(ParentHistory parent) {
                rows.accept(parent);
            }
        };
    }
}
