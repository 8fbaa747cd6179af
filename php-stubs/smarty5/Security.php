<?php

namespace Smarty;

/** A security policy: what templates may use, and where they may come from. */
#[\AllowDynamicProperties]
class Security
{
    use \SmartyNative\Common\SecurityMembers;

    /** @var string[]|string Trusted folders, beside the template and config folders. */
    public $secure_dir = [];

    // From the trait: $trusted_uri to $_secure_dir

    /** @var int */
    private $_current_template_nesting = 0;

    public function __construct(Smarty $smarty)
    {
        $this->smarty = $smarty;
    }

    // From the trait: enableSecurity() to registerCallBacks()
}
