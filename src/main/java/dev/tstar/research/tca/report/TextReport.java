package dev.tstar.research.tca.report;

import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.Words;
import java.io.PrintWriter;
import java.util.List;

/** The report for a terminal. */
public final class TextReport implements ReportWriter {
    private final PrintWriter out;
    private final boolean withChildren;

    public TextReport(PrintWriter out, boolean withChildren) {
        this.out = out;
        this.withChildren = withChildren;
    }

    @Override
    public void finish(Summary summary) {
        out.println(summary.headline());
        if (summary.parentCount() > 0) {
            out.println(Summary.COSTS_NOTE);
            block(summary.parentsHeading(), ReportTables.PARENTS_IN_BRIEF.text(summary.latestParents));
            block("Totals in ticks", ReportTables.TOTALS_IN_TICKS.text(summary.tickRows()));
            block("Totals in money", ReportTables.TOTALS_IN_MONEY.text(summary.moneyRows()));
        }
        if (!summary.baskets.isEmpty()) {
            block(summary.basketsHeading(), BasketTotals.IN_BRIEF.text(summary.latestBaskets()));
        }
        for (ParentHistory history : withChildren ? summary.latestParents : List.<ParentHistory>of()) {
            Parent parent = history.parent();
            String heading =
                    "Children of " + parent.accepted().clOrdId() + ": " + Wording.terms(parent, parent.terms());
            block(Words.oneLine(heading), ReportTables.CHILDREN_IN_BRIEF.text(ReportTables.ChildRow.allOf(history)));
        }
        if (summary.auditCount > 0) {
            block(summary.auditHeading(), ReportTables.AUDIT.text(summary.latestAudit()));
        }
        out.flush();
    }

    private void block(String heading, String table) {
        out.println();
        out.println(heading);
        out.print(table);
    }
}
