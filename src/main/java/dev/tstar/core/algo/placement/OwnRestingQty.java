package dev.tstar.core.algo.placement;

import java.util.Arrays;

/** The quantity that our children have resting on one side, by price. They rest near the touch, so prices are few. */
public final class OwnRestingQty {
    private long[] pricesTicks = new long[4];
    private long[] quantities = new long[4];
    private int size;

    public long qtyAt(long priceTicks) {
        int index = indexOf(priceTicks);
        return index == size ? 0 : quantities[index];
    }

    void add(long priceTicks, long qtyChange) {
        int index = indexOf(priceTicks);
        if (index == size) {
            if (size == quantities.length) {
                pricesTicks = Arrays.copyOf(pricesTicks, 2 * size);
                quantities = Arrays.copyOf(quantities, 2 * size);
            }
            pricesTicks[size] = priceTicks;
            quantities[size++] = 0;
        }
        quantities[index] += qtyChange;
        if (quantities[index] == 0) {
            size--;
            pricesTicks[index] = pricesTicks[size];
            quantities[index] = quantities[size];
        }
    }

    private int indexOf(long priceTicks) {
        int index = 0;
        while (index < size && pricesTicks[index] != priceTicks) {
            index++;
        }
        return index;
    }
}
