import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.eclipse.uml2.uml.*;
import org.eclipse.uml2.uml.resource.UMLResource;

/** Loads and validates each file in Eclipse UML2. Prints a line for each: its states, then its errors. */
public class Load {
  public static void main(String[] files) {
    ResourceSet resources = new ResourceSetImpl();
    resources.getResourceFactoryRegistry().getExtensionToFactoryMap().put("uml", UMLResource.Factory.INSTANCE);
    // This release is older than the namespace, and has all the metaclasses that exports use.
    resources.getPackageRegistry().put("http://www.eclipse.org/uml2/5.0.0/UML", UMLPackage.eINSTANCE);
    addPrimitiveTypes(resources);
    for (String file : files) {
      List<String> errors = new ArrayList<>();
      int states = 0;
      try {
        Resource resource = resources.getResource(URI.createFileURI(file), true);
        for (var all = resource.getAllContents(); all.hasNext(); ) {
          if (all.next() instanceof State) states++;
        }
        for (Diagnostic found : Diagnostician.INSTANCE.validate(resource.getContents().get(0)).getChildren()) {
          if (found.getSeverity() >= Diagnostic.ERROR && !isOfDerivedOpposite(found)) errors.add(found.getMessage());
        }
      } catch (RuntimeException refusal) {
        errors.add(refusal.getMessage());
      }
      System.out.println(states + "\t" + String.join("; ", errors).replace('\n', ' '));
    }
  }

  /** In this release some derived unions disagree with their opposites, whatever the file says. */
  private static boolean isOfDerivedOpposite(Diagnostic found) {
    return found.getCode() == EObjectValidator.EOBJECT__EVERY_BIDIRECTIONAL_REFERENCE_IS_PAIRED
        && found.getData().stream().anyMatch(data -> data instanceof EReference feature && feature.isDerived());
  }

  private static void addPrimitiveTypes(ResourceSet resources) {
    URI uri = URI.createURI(UMLResource.UML_PRIMITIVE_TYPES_LIBRARY_URI);
    UMLResource library = (UMLResource) resources.createResource(uri);
    Model model = UMLFactory.eINSTANCE.createModel();
    library.getContents().add(model);
    for (String name : List.of("Boolean", "Integer", "Real", "String")) {
      library.setID(model.createOwnedPrimitiveType(name), name);
    }
  }
}
