package shop;

/** Ordinary Java, which calls the verified module as it would any class. */
public final class Checkout {
    private Checkout() {}

    public static int total(int price, int coupon) {
        return Pricing.withTax(Pricing.afterCoupon(price, coupon));
    }
}
