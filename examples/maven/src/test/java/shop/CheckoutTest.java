package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class CheckoutTest {
    @Test
    void taxIsChargedOnWhatTheCouponLeaves() {
        assertEquals(960, Checkout.total(1000, 200));
    }

    @Test
    void aCouponNeverPaysOut() {
        assertEquals(0, Pricing.afterCoupon(300, 500));
    }

    @Test
    void theGuardRefusesANegativeCoupon() {
        assertThrows(IllegalArgumentException.class, () -> Pricing.afterCoupon(1000, -1));
    }
}
