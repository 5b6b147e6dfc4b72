import nibabel

from support import DEMO, assert_same


def test_a_workflow_passes_the_field_from_node_to_node(scan, by_command, tmp_path):
    from nipype import Node, Workflow

    from unshade.interfaces import Correct

    mask = DEMO / "masks" / scan.name
    first = Node(Correct(in_file=scan, mask_file=mask, method="n4"), "correct")
    first.inputs.settings = {"iterations": [5, 4]}
    second = Node(Correct(mask_file=mask, method="none"), "again")
    flow = Workflow("flow", base_dir=str(tmp_path))
    flow.config["execution"]["remove_unnecessary_outputs"] = False
    flow.connect(first, "field_file", second, "in_file")

    ran = {node.name: node.result.outputs for node in flow.run().nodes}

    image, field = by_command(scan, "--mask", mask, "--method=n4", "--iterations=5,4")
    assert ran["correct"].out_file == str(tmp_path / "flow/correct/sub-001_T1w_corrected.nii.gz")
    assert_same(nibabel.load(ran["correct"].out_file), image)
    assert_same(nibabel.load(ran["again"].out_file), field)
    assert ran["correct"].metrics["method"] == "n4"
