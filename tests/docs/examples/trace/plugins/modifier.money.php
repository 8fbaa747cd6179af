<?php

function smarty_modifier_money($amount)
{
    throw new DomainException('No such currency');
}
