<?php

namespace Smarty\Template;

/** Where a config file comes from. */
class Config extends Source
{
    /** @var bool */
    public $isConfig = true;
}
