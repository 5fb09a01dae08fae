/** Tables and charts, as text, CSV, JSON, SVG and self-contained HTML. Whatever is not markup is escaped. */
@NullMarked
package dev.tstar.text.page;

import org.jspecify.annotations.NullMarked;
