<?php

namespace Smarty\Runtime;

use Smarty\Template;

/** Lets PHP code read and make captures. */
class CaptureRuntime
{
    use \SmartyNative\Common\CaptureMembers;
    use \SmartyNative\RefusesMembers;

    // From the trait: $open to close()

    /** @return never */
    public function error(Template $_template)
    {
        throw new \Smarty\Exception("Not matching {capture}{/capture} in '$_template->template_resource'");
    }
}
