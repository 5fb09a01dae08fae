/** The report on a journal: costs by parent and in total, the reason for each child, and the audit trail. */
@NullMarked
package dev.tstar.research.tca.report;

import org.jspecify.annotations.NullMarked;
