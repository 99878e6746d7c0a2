package shop

/** Prices that are proved never to be negative, to overflow, or to grow by a discount. */
object Pricing:
  type Cents = {n: Int with 0 <= n && n <= 10000000}

  def afterCoupon(price: Cents, coupon: Cents): {n: Cents with n <= price} =
    if coupon >= price then 0 else price - coupon

  def withTax(price: Cents): {n: Int with n >= price} =
    price + price / 5
