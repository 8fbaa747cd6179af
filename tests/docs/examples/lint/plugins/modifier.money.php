<?php

function smarty_modifier_money($amount)
{
    return number_format($amount, 2);
}
