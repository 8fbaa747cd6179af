<?php

declare(strict_types=1);

use WidgetWorld\Model\Money;

function smarty_modifier_money(int $cents): string
{
    return '$' . Money::format($cents);
}
