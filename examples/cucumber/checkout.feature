Feature: Checkout

  Background:
    Given I am in the shop

  Scenario Outline: Ordering <quantity> is refused
    When I order <quantity>
    Then I see the error "<message>"

    Examples:
      | quantity | message      |
      | 0        | cart.tooFew  |
      | 5000     | cart.tooMany |

  @retried
  Scenario: The stock is known after a dropped connection
    Then the stock is 1000

  @deliberate-failure
  Scenario: FAILS ON PURPOSE - the footer is translated
    Then the footer says "shipping"
